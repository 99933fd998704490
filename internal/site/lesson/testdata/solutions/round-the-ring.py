TASK = "broadcast"
UNTIL = "quiet"

def step(me):
    if not me.informed:
        return me.sleep()
    told = me.state.setdefault("told", set())
    for i in range(me.degree):
        if me.neighbour(i) not in told:
            return push(me.neighbour(i))
    return me.sleep()

def after(me, call):
    if call.answered:
        me.state.setdefault("told", set()).add(call.partner)
