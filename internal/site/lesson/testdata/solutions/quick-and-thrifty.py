TASK = "broadcast"

def step(me):
    if not me.informed:
        return pull(me.random_neighbour())
    if me.step <= 5:
        return push(me.random_neighbour())
