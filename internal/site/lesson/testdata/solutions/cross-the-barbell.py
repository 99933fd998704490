def step(me):
    # Only the two ends of the bridge have a neighbour more than their half can offer.
    if me.degree == me.n // 2:
        return exchange(me.n - 1 - me.id)
    return exchange(me.random_neighbour())
