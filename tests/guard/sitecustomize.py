"""Python loads this in each process that a test starts, since the folder is on PYTHONPATH."""

from loopback import guard
from warm import hand_over

guard()
hand_over()
