# Written from the protocol notes alone: it links nothing of the core, so it cannot share a codec's mistake.
