# The functions that Python has and Starlark lacks. They run under the meter of the script that calls them.
# The prefix of a name says where it goes: list__sort is a method, math__gcd is a member of a module, helper__splice
# is called by code that the parser generates, and wide__min accepts a wider set of arguments than the
# built-in min.

def helper__splice(items, start, end, new):
    if type(items) != "list":
        fail("only a list can have a slice changed")
    before = items[:start] if start is not None else []
    after = items[max(len(before), len(items[:end])):]
    _refill(items, before + list(new) + after)

def helper__unpack(items, before, after):
    items = list(items)
    end = len(items) - after
    if end < before:
        fail("too few values to unpack")
    return items[:before] + [items[before:end]] + items[end:]

def helper__amend(items, sign, others):
    if type(items) != "set":
        fail(f"{sign} with a set needs a set on its left")
    if sign == "&=":
        others = items - others
    for item in others:
        if sign == "|=" or sign == "^=" and item not in items:
            items.add(item)
        else:
            items.discard(item)
    return items

def _refill(items, new):
    items.clear()
    items.extend(new)

def _best(pick, items, key, default):
    items = list(items)
    if not items:
        return default
    return pick(items, key=key) if key else pick(items)

def wide__min(items, *, key=None, default=None):
    return _best(min, items, key, default)

def wide__max(items, *, key=None, default=None):
    return _best(max, items, key, default)

def wide__enumerate(items, start=0):
    return enumerate(items, start)

def wide__sum(items, start=0):
    return sum(items, start)

def wide__round(number, ndigits=None):
    if ndigits is None:
        return round(number)
    if ndigits >= 0:
        return float(f"{number:.{ndigits}f}") if type(number) == "float" else number
    unit = 10 ** -ndigits
    whole, rest = divmod(number, unit)
    return (whole + (2 * rest > unit or 2 * rest == unit and whole % 2 == 1)) * unit

def wide__pow(base, exponent, modulus):
    if exponent < 0:
        fail("with a modulus, pow needs an exponent of 0 or more")
    result = 1 % modulus
    while exponent:
        if exponent & 1:
            result = result * base % modulus
        base, exponent = base * base % modulus, exponent >> 1
    return result

def divmod(x, y):
    return x // y, x % y

_TYPES = {
    int: ("int", "bool"), float: ("float",), str: ("string",), bool: ("bool",), bytes: ("bytes",),
    list: ("list",), tuple: ("tuple",), dict: ("dict",), set: ("set",), range: ("range",),
}

def isinstance(value, kinds):
    for kind in kinds if type(kinds) == "tuple" else [kinds]:
        if type(kind) != "string" and kind not in _TYPES:
            fail("isinstance needs a type such as int, or a tuple of types")
        if type(value) in _TYPES.get(kind, (kind,)):
            return True
    return False

def callable(value):
    return type(value) in ("function", "builtin_function_or_method")

def iter(items):
    return (item for item in items)

def map(function, *lists):
    return (function(*items) for items in zip(*lists))

def filter(test, items):
    return (item for item in items if (test(item) if test else item))

def format(value, spec=""):
    return f"{value:{spec}}"

def bin(number):
    return f"{number:#b}"

def oct(number):
    return f"{number:#o}"

def hex(number):
    return f"{number:#x}"

# Methods

def list__sort(items, *, key=None, reverse=False):
    _refill(items, sorted(items, key=key, reverse=reverse) if key else sorted(items, reverse=reverse))

def list__reverse(items):
    _refill(items, items[::-1])

def list__count(items, wanted):
    return len([item for item in items if item == wanted])

def list__copy(items):
    return items[:]

tuple__count = list__count

def tuple__index(items, *wanted):
    return list(items).index(*wanted)

def dict__copy(items):
    return {key: items[key] for key in items}

def set__copy(items):
    return set(items)

def set__isdisjoint(items, others):
    return not items.intersection(others)

def set__difference_update(items, others):
    for item in others:
        items.discard(item)

def set__intersection_update(items, others):
    set__difference_update(items, items.difference(others))

def string__ljust(text, width, fill=" "):
    return text + fill * (width - len(list(text)))

def string__rjust(text, width, fill=" "):
    return fill * (width - len(list(text))) + text

def string__center(text, width, fill=" "):
    room = max(0, width - len(list(text)))
    left = room // 2 + (room & width & 1)
    return fill * left + text + fill * (room - left)

def string__zfill(text, width):
    sign = text[:1] if text[:1] in ("+", "-") else ""
    return sign + string__rjust(text[len(sign):], width - len(sign), "0")

def int__bit_length(number):
    return len(f"{abs(number):b}") if number else 0

def int__bit_count(number):
    return f"{number:b}".count("1")

def float__is_integer(number):
    return math__isfinite(number) and number == int(number)

# math

def math__trunc(x):
    return int(x)

def math__fabs(x):
    return abs(float(x))

def math__pow(x, y):
    return float(x) ** y

def math__hypot(*sides):
    return math.sqrt(sum([side * side for side in sides]))

def math__isnan(x):
    return x > math.inf  # Starlark orders NaN above infinity

def math__isinf(x):
    return abs(x) == math.inf

def math__isfinite(x):
    return abs(x) < math.inf

def math__isclose(a, b, *, rel_tol=1e-9, abs_tol=0.0):
    return a == b or math__isfinite(a - b) and abs(a - b) <= max(rel_tol * max(abs(a), abs(b)), abs_tol)

def math__prod(numbers, *, start=1):
    for number in numbers:
        start *= number
    return start

def math__factorial(n):
    return math__perm(n, n)

def math__perm(n, k):
    if n < 0 or k < 0:
        fail("this is not defined for negative numbers")
    return math__prod(range(n - k + 1, n + 1))

def math__comb(n, k):
    if 0 <= n < k:
        return 0
    k = min(k, n - k)
    return math__perm(n, k) // math__perm(k, k)

def math__gcd(*numbers):
    a = 0
    for b in numbers:
        while b:
            a, b = b, a % b
    return abs(a)

def math__lcm(*numbers):
    a = 1
    for b in numbers:
        a = a and abs(a * b) // math__gcd(a, b)
    return a

def math__isqrt(n):
    if n < 0:
        fail("isqrt is not defined for negative numbers")
    root = 1 << (int__bit_length(n) + 1) // 2
    while root * root > n:
        root = (root + n // root) // 2
    return root

# random

def _below(count):
    if count <= 1 << 32:
        return int(random.random() * count)
    number = 0
    for _ in range(int__bit_length(count) // 32 + 2):
        number = number << 32 | int(random.random() * (1 << 32))
    return number % count

def random__choice(items):
    if type(items) == "string":
        items = list(items)
    if type(items) not in ("list", "tuple", "range"):
        fail("choice needs a list; write random.choice(list(items))")
    if not items:
        fail("choice cannot pick from an empty list")
    return items[_below(len(items))]

def random__randrange(start, stop=None, step=1):
    if stop is None:
        start, stop = 0, start
    if type(start + stop + step) != "int":
        fail("randrange and randint need whole numbers")
    count = -((start - stop) // step)
    if count <= 0:
        fail("there is no number in this range to pick")
    return start + step * _below(count)

def random__randint(a, b):
    return random__randrange(a, b + 1)

def random__uniform(a, b):
    return a + (b - a) * random.random()

def random__shuffle(items):
    for i in range(len(items) - 1, 0, -1):
        j = _below(i + 1)
        items[i], items[j] = items[j], items[i]

def random__sample(population, k):
    if type(population) not in ("list", "tuple", "range"):
        population = list(population)
    if not 0 <= k <= len(population):
        fail(f"sample cannot take {k} of {len(population)} items")
    picked, moved = [], {}
    for i in range(k):
        j = i + _below(len(population) - i)
        picked.append(population[moved.get(j, j)])
        moved[j] = moved.get(i, i)
    return picked

def random__choices(population, weights=None, *, k=1):
    if weights is None:
        return [random__choice(population) for _ in range(k)]
    weights = list(weights)
    if len(weights) != len(population) or sum(weights) <= 0:
        fail("choices needs a weight for each item, and not all 0")
    return [population[_weighted(weights)] for _ in range(k)]

def _weighted(weights):
    left = random.random() * sum(weights)
    for i, weight in enumerate(weights):
        left -= weight
        if left < 0:
            break
    return i
