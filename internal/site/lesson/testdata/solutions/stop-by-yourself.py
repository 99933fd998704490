TASK = "broadcast"
UNTIL = "quiet"

def step(me):
    pushes = me.state.get("pushes", 0)
    if not me.informed:
        return pull(me.random_neighbour()) if me.step > 5 else None
    if pushes >= 2:
        return me.sleep()
    me.state["pushes"] = pushes + 1
    return push(me.random_neighbour())
