# Push broadcast
# One node starts with the only message.
TASK = "broadcast"

def step(me):
    if me.informed:
        return push(me.random_neighbour())
