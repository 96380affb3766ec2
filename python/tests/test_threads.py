"""A solve lets other threads run, and Ctrl-C ends it.

No test here reads a clock. A named pipe as the input holds a solve inside the native code, and
the timeouts only keep a failure from hanging.
"""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import barrier_cover as bc

# The pipe is written only after `solve` has opened it, so this ends only if the lock is released.
UNLOCKED = """
import threading, barrier_cover
def feed():
    with open("pipe", "w") as pipe:
        pipe.write(open("examples/paper.json").read())
threading.Thread(target=feed).start()
print(barrier_cover.solve("pipe").drones)
"""

INTERRUPTED = """
import os, signal, threading, time, barrier_cover
pipes = []
def interrupt():
    pipes.append(open("pipe", "w"))
    os.kill(os.getpid(), signal.SIGINT)
threading.Thread(target=interrupt).start()
try:
    barrier_cover.solve("pipe", output="plan.json")
except KeyboardInterrupt:
    print("interrupted")
with pipes[0] as pipe:
    pipe.write(open("examples/paper.json").read())
while len(os.listdir("/proc/self/task")) > 1:
    time.sleep(0.01)
print(os.path.exists("plan.json"), barrier_cover.solve("examples/paper.json").drones)
"""

# On a network the search goes on until its limit. This one has a plan from its start.
INTERRUPTED_IN_SEARCH = """
import json, os, signal, threading, barrier_cover
instance = {"lines": [[[i, i * i % 17], [i + 3, i * 7 % 13]] for i in range(60)], "range": 150,
            "depots": [{"x": 30, "y": 8}]}
def interrupt():
    with open("pipe", "w") as pipe:
        json.dump(instance, pipe)
    os.kill(os.getpid(), signal.SIGINT)
threading.Thread(target=interrupt).start()
try:
    barrier_cover.solve("pipe", time_limit="1h", output="plan.json")
except barrier_cover.Interrupted as stop:
    print(stop.plan.stopped, stop.plan.lower_bound > 0, os.path.exists("plan.json"))
"""

# This search would take many seconds. Once it has raised, its thread must be gone.
INTERRUPTED_ORACLE = """
import json, os, signal, threading, time, barrier_cover
instance = {"length": 200, "range": 140, "depots": [{"x": 50 * i, "y": 20} for i in range(4)]}
def interrupt():
    with open("pipe", "w") as pipe:
        json.dump(instance, pipe)
    time.sleep(0.1)
    os.kill(os.getpid(), signal.SIGINT)
threading.Thread(target=interrupt).start()
try:
    barrier_cover.oracle("pipe", method="paper", step=0.2)
except KeyboardInterrupt:
    names = [open(f"/proc/self/task/{own}/comm").read() for own in os.listdir("/proc/self/task")]
    print("barrier-cover\\n" in names)
"""


def printed(script):
    os.mkfifo("pipe")
    line = [sys.executable, "-c", script]
    run = subprocess.run(line, capture_output=True, text=True, timeout=120, check=False)
    assert (run.stderr, run.returncode) == ("", 0)
    return run.stdout


def test_other_threads_run_during_a_solve():
    assert printed(UNLOCKED) == "4\n"


def test_ctrl_c_ends_the_job_before_it_replaces_a_file():
    assert printed(INTERRUPTED) == "interrupted\nFalse 4\n"


def test_solves_in_several_threads_do_not_mix(paper):
    def total(range):
        return bc.solve(paper, range=range).total_length

    ranges = list(range(135, 175))
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(total, ranges)) == list(map(total, ranges))


def test_a_time_limit_gives_the_best_plan_so_far(paper):
    with pytest.warns(bc.AnswerWarning, match="stopped early"):
        plan = bc.solve(paper, time_limit=1e-9)
    assert plan.stopped and plan.lower_bound <= 358.84 < plan.total_length
    assert bc.verify(paper, plan=plan).holds and not bc.solve(paper, time_limit="1h").stopped
    with pytest.raises(bc.UndecidedError, match="stopped"):
        bc.solve(paper, time_limit=1e-9, method="paper")


def test_ctrl_c_leaves_the_best_plan_in_its_exception():
    assert printed(INTERRUPTED_IN_SEARCH) == "True True False\n"


def test_ctrl_c_ends_the_thread_of_an_exact_search():
    assert printed(INTERRUPTED_ORACLE) == "False\n"


def test_exact_work_that_is_out_of_time_decides_nothing(paper):
    plan = bc.solve(paper)
    with pytest.raises(bc.UndecidedError, match="decided nothing"):
        bc.verify(paper, plan=plan, time_limit=1e-9)
    with pytest.raises(bc.UndecidedError, match="decided nothing"):
        bc.oracle(paper, time_limit=1e-9)
    assert bc.verify(paper, plan=plan, time_limit="1h").holds
