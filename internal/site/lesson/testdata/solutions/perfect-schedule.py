def step(me):
    partner = me.id ^ (1 << (me.step - 1))
    if me.id < partner:
        return exchange(partner)
