# Pull broadcast
# Whoever lacks the message asks for it.
TASK = "broadcast"

def step(me):
    if not me.informed:
        return pull(me.random_neighbour())
