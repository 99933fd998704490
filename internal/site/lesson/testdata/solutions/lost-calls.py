TASK = "broadcast"
UNTIL = "quiet"

def step(me):
    if not me.informed:
        return pull(me.random_neighbour()) if me.step > 7 else None
    if me.step <= 8:
        return push(me.random_neighbour())
    return me.sleep()
