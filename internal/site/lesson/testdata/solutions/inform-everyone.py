TASK = "broadcast"

def step(me):
    if me.informed:
        return [push(v) for v in me.random_neighbours(3)]
