"""The one way in which HiGHS is set up and run."""

from typing import Any

import highspy

Status = highspy.HighsModelStatus


def new_programme(**options: object) -> highspy.Highs:
    """Make a model that is silent and runs on one thread.

    Left alone, HiGHS starts a thread for every two cores from each thread that calls it. Our methods
    share out the cores themselves, and on Windows such threads can deadlock as their caller ends.
    """
    programme = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, **options}.items():
        programme.setOptionValue(name, value)
    return programme


def run(programme: highspy.Highs) -> Any:
    """Solve, and return the model's `Status`."""
    if programme.run() == highspy.HighsStatus.kError:
        # HiGHS keeps to the threads of its first run on this thread, which may have been a user's own.
        programme.setOptionValue("threads", 0)
        programme.run()
    return programme.getModelStatus()
