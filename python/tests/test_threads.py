"""A solve lets other threads run, and Ctrl-C ends it.

No test here reads a clock. A named pipe as the input holds a solve inside the native code, and
the timeouts only keep a failure from hanging.
"""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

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
