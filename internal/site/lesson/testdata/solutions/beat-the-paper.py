# Grow a tree by pushing, let the rest attach, gather up the tree and spread back down it.
GROW, JOIN = 12, 20

def step(me):
    if me.is_leader and me.step == 1:
        me.state["joined"] = 0
        me.note = True
        return None
    joined = me.state.get("joined")
    if me.step <= GROW:
        return signal(me.random_neighbour()) if joined != None else None
    if joined == None:
        return signal(me.random_neighbour()) if me.step <= JOIN else exchange(me.random_neighbour())
    if me.is_leader:
        return None
    if me.step == 2 * JOIN + 1 - joined:
        return push(me.state["parent"])
    if me.step == 2 * JOIN + joined:
        return pull(me.state["parent"])

def after(me, call):
    if call.note and not me.note and me.step <= JOIN:
        me.state["joined"], me.state["parent"], me.note = me.step, call.partner, True
