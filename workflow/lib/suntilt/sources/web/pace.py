"""How often a service is called: no faster than it allows, and slower when it asks."""

import math
import threading
import time

SLOWEST_INTERVAL_S = 10.0
RECOVERY = 0.8  # of the interval, after each good reply


class Pace:
    """Shared by all the threads that call one service."""

    def __init__(self, per_minute: float) -> None:
        self._shortest_s = self._interval_s = 60 / per_minute
        self._last_start = self._not_before = -math.inf
        self._turn = threading.Lock()
        self._stopped = threading.Event()

    def take_turn(self) -> bool:
        """Wait until a request may start. False once `stop` has been called."""
        with self._turn:
            while not self._stopped.is_set():
                start = max(self._last_start + self._interval_s, self._not_before)
                if (wait_s := start - time.monotonic()) <= 0:
                    self._last_start = time.monotonic()
                    return True
                self.sleep(wait_s)
        return False

    def slow_down(self, pause_s: float) -> None:
        """Halve the rate, and hold every thread back for as long as the service asked."""
        self._interval_s = max(min(2 * self._interval_s, SLOWEST_INTERVAL_S), self._shortest_s)
        self._not_before = max(self._not_before, time.monotonic() + pause_s)

    def speed_up(self) -> None:
        self._interval_s = max(RECOVERY * self._interval_s, self._shortest_s)

    def sleep(self, seconds: float) -> None:
        self._stopped.wait(seconds)

    def stop(self) -> None:
        """End every wait, so that Ctrl-C does not sit out a long pause."""
        self._stopped.set()
