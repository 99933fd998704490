# Push-pull gossip
# Every node starts with a message of its own.

def step(me):
    # Once a step, each node calls someone,
    # and both send all that they know.
    return exchange(me.random_neighbour())
