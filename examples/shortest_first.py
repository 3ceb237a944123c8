"""A TreeSched policy that starts the shortest jobs that can start. docs/external.md has the protocol.

    treesched compare build --external "mine=python3 examples/shortest_first.py"
"""
import json
import sys

waiting = {}     # id: length
running = set()
ended = {}       # id: the tick at which it finished
conflicts = {}   # id: {neighbour: gap}


def decide(step):
    now = step["now"]
    for job in step["finished"]:
        running.remove(job)
        ended[job] = now
    for job in step["arrived"]:
        waiting[job["id"]] = job["length"]
        for other in job["conflicts"]:  # an earlier job is not told again, so note both ends
            conflicts.setdefault(job["id"], {})[other["id"]] = other["gap"]
            conflicts.setdefault(other["id"], {})[job["id"]] = other["gap"]

    start, wakes = [], []
    for job in sorted(waiting, key=waiting.get):
        if len(running) == cores:
            break
        neighbours = conflicts.get(job, {})
        if running.isdisjoint(neighbours):
            free = max((ended[other] + gap for other, gap in neighbours.items() if other in ended), default=0)
            if free > now:
                wakes.append(free)
            else:
                start.append(job)
                running.add(job)
                del waiting[job]
    return {"start": start, "wake": min(wakes, default=None)}


for line in sys.stdin:
    message = json.loads(line)
    if message["type"] == "begin":
        cores = message["cores"]
        print(json.dumps({"preemptive": False}), flush=True)
    elif message["type"] == "step":
        print(json.dumps(decide(message)), flush=True)
