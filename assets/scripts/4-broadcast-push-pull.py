# Push-pull broadcast
# Everyone calls. An end that has
# nothing sends no packet.
TASK = "broadcast"

def step(me):
    return exchange(me.random_neighbour())
