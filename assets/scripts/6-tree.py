# A tree, with notes
# Whoever tells a node first is its parent.
# A note says how deep in the tree a node is.
# Click a node to see both.
TASK = "broadcast"

def step(me):
    if not me.informed:
        return pull(me.random_neighbour())
    # Partners see a note from the next step on.
    if me.is_leader:
        me.note = 0

def after(me, call):
    if call.got and me.note == None:
        me.state["parent"] = call.partner
        me.note = (call.note or 0) + 1
        if me.note == 1:
            print("my parent is the source")
