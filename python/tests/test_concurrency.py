"""Ctrl-C, the GIL, threads, asyncio and multiprocessing."""

import asyncio
import contextlib
import contextvars
import itertools
import multiprocessing
import sys
import threading
import time
import unittest
import warnings
from concurrent.futures import ThreadPoolExecutor

import limbic as lb
from limbic._library import lib, main_monitor
from support import MODES, run_script

# interrupt() sends SIGINT once the main thread's next call shows progress, which it can see only without the GIL.
PRELUDE = """
import ctypes, os, signal, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)

def progress():
    from limbic._library import lib, main_monitor
    share = ctypes.c_double()
    lib.monitor_get_progress(ctypes.byref(share), main_monitor())
    return share.value

def interrupt():
    def send():
        while not 0 < progress() < 1:
            time.sleep(0.001)
        os.kill(os.getpid(), signal.SIGINT)
    threading.Thread(target=send, daemon=True).start()

def stopped():
    import limbic as lb
    interrupt()
    try:
        lb.const_euler(prec=10**8)  # minutes of work
    except KeyboardInterrupt:
        return lb.factorial(20000) // lb.factorial(19999) == 20000
"""


def third(mode):
    with lb.context(prec=100 + MODES.index(mode), rounding=mode):
        time.sleep(0.001)
        return repr(lb.exp(lb.Float(1) / 3))


class InterruptTest(unittest.TestCase):
    def test_a_long_call_stops_and_the_session_goes_on(self):
        self.assertEqual(run_script(PRELUDE + "print(stopped())"), "True\n")

    def test_whichever_thread_imports(self):
        script = """
thread = threading.Thread(target=__import__, args=["limbic"])
thread.start()
thread.join()
print(stopped())
"""
        self.assertEqual(run_script(PRELUDE + script), "True\n")

    def test_in_a_child_forked_from_a_thread(self):
        script = """
import limbic
def fork():
    if not os.fork():
        print(stopped(), flush=True)
        os._exit(0)
    os.wait()
thread = threading.Thread(target=fork)
thread.start()
thread.join()
"""
        self.assertEqual(run_script(PRELUDE + script, "-W", "ignore::DeprecationWarning"), "True\n")

    def test_a_handler_that_returns_loses_nothing(self):
        script = """
import limbic as lb
seen = []
signal.signal(signal.SIGINT, lambda *_: seen.append(progress() < 1))
interrupt()
x = lb.const_euler(prec=400_000)
print(seen, x == lb.const_euler(prec=400_000), f"{x:.10f}")
"""
        self.assertEqual(run_script(PRELUDE + script), "[True] True 0.5772156649\n")

    def test_a_loop_of_short_calls_never_swallows_it(self):
        script = """
import limbic as lb
signal.signal(signal.SIGALRM, signal.default_int_handler)
x = lb.Float(1) / 3
x * x
for _ in range(200):
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.0003)
        while True:
            x * x
    except KeyboardInterrupt:
        pass
print("done")
"""
        self.assertEqual(run_script(PRELUDE + script), "done\n")

    def test_no_working_precision_outlasts_it(self):
        def interrupt(frame, event, _):
            if event == "call" and frame.f_code.co_filename.endswith("_context.py") and not next(countdown):
                raise KeyboardInterrupt

        def prec_after(operation):
            with contextlib.suppress(KeyboardInterrupt):
                sys.setprofile(interrupt)
                operation()
            sys.setprofile(None)
            return lb.Float(1).prec

        a, b = lb.array([1.5, 2]), lb.Ball(1)
        for operation in (a.mean, lambda: lb.ldexp(a, 1), lambda: b.widen(1), lambda: lb.log(3, 5)):
            for calls in range(60):
                countdown = itertools.count(calls, -1)
                self.assertEqual(contextvars.Context().run(prec_after, operation), 256)

    def test_a_cancelled_monitor_is_not_retried(self):
        lib.monitor_cancel(main_monitor())
        self.addCleanup(lib.monitor_reset, main_monitor())
        self.assertRaisesRegex(RuntimeError, "cancelled", lb.factorial, 10**6)


class ConcurrencyTest(unittest.TestCase):
    def test_threads_keep_their_contexts(self):
        with ThreadPoolExecutor(5) as pool:
            self.assertEqual(list(pool.map(third, MODES * 10)), list(map(third, MODES)) * 10)

    def test_threads_keep_their_messages(self):
        start = threading.Barrier(2)

        def fail(case):
            start.wait()
            for _ in range(200):
                self.assertRaisesRegex(*case)

        cases = [(ValueError, "comma", lb.Float, "1,5"), (ZeroDivisionError, "zero", lb.Rational, 1, 0)]
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(fail, cases))

    def test_a_context_decorates_and_serves_again(self):
        short = lb.context(prec=10)

        @short
        async def task():
            await asyncio.sleep(0)
            return lb.Float(1).prec

        async def both():
            return await asyncio.gather(task(), task())

        def generator():
            yield

        self.assertEqual([asyncio.run(both()), short(lambda: lb.Float(1).prec)()], [[10, 10], 10])
        self.assertRaises(TypeError, short, generator)
        for _ in range(2):
            with short:
                self.assertRaises(RuntimeError, short.__enter__)
                self.assertEqual(lb.Float(1).prec, 10)
        self.assertEqual(lb.Float(1).prec, 256)

    def test_tasks_keep_their_contexts(self):
        async def task(prec):
            with lb.context(prec=prec):
                await asyncio.sleep(0)
                return (lb.Float(1) / 3).prec, (await asyncio.to_thread(lb.sqrt, 2)).prec

        async def main():
            return await asyncio.gather(task(10), task(500))

        self.assertEqual(asyncio.run(main()), [(10, 10), (500, 500)])

    def test_processes_give_the_same_bits(self):
        values = [kind(2) / 3 for kind in (lb.Int, lb.DD, lb.QD, lb.Float, lb.Ball, lb.RNS)] + [lb.array([0.5, 2])]
        want = [lb.dumps(lb.exp(x)) for x in values]
        for method in ("fork", "forkserver", "spawn"):
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", DeprecationWarning)  # of forking beside the library's threads
                with multiprocessing.get_context(method).Pool(1) as pool:
                    self.assertEqual(list(map(lb.dumps, pool.map_async(lb.exp, values).get(60))), want, method)
