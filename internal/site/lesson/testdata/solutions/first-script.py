TASK = "broadcast"

def step(me):
    if me.informed:
        return push(me.random_neighbour())
    else:
        return pull(me.random_neighbour())
