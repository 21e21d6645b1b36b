"""How a run's time is shared among loading the carts, routing them, and the methods it is compared with."""

import math
import time
from dataclasses import dataclass, replace
from typing import TypeVar

from solvers.control import Control

Step = TypeVar("Step")

LONG_LIST = 10_000
"""With more lines than this, even quick tours for all of them take several seconds."""

_SHARE_OF_A_LONG_RUN = 0.88
"""The rest is kept for reading a long list beforehand, and for putting its day together afterwards."""
_SHARE_FOR_RIVALS, _RIVALS_SECONDS_FOR_A_LINE = (0.1, 0.33), 6e-4
"""The least and the most that is kept for the rivals, lest the saving be overstated."""
_SHARE_FOR_TOURS, _TOURS_SECONDS_FOR_A_LINE = (0.1, 0.3), 1e-3
"""The least and the most that is kept for routing the loaded carts."""
_GRACE_SECONDS = 0.5


@dataclass(frozen=True)
class TimeShares:
    lines: int
    is_timed: bool

    @property
    def is_long(self) -> bool:
        return self.lines > LONG_LIST

    def for_all_methods(self, control: Control[Step]) -> Control[Step]:
        return control.within(_SHARE_OF_A_LONG_RUN * control.remaining()) if self.is_long else control

    def before_rivals(self, control: Control[Step]) -> Control[Step]:
        """A search uses all the time that it gets, so the plain ways need theirs kept."""
        return _leaving(control, _RIVALS_SECONDS_FOR_A_LINE * self.lines, *_SHARE_FOR_RIVALS)

    def for_a_rival(self, control: Control[Step]) -> Control[Step]:
        """Past the deadline, a short list gets quick tours. The rivals of a long one are given up.

        Those aim to end well before then, since one that searches would use all its time and just miss.
        """
        if not self.is_long:
            return control
        return replace(control.within(control.remaining() / 2), cancelled=control.should_stop)

    def for_loading(self, control: Control[Step], has_choice: bool) -> Control[Step]:
        """Tours are quick to find unless they have locations to choose, so loading can have the rest."""
        seconds = math.inf if has_choice or self.is_timed else _TOURS_SECONDS_FOR_A_LINE * self.lines
        return _leaving(control, seconds, *_SHARE_FOR_TOURS)

    def quitting_time(self, were_searched: bool) -> float:
        """Until when loaded carts still get quick tours, if Stop is pressed now."""
        if not were_searched:
            return -math.inf
        return time.monotonic() + _GRACE_SECONDS if self.is_long else math.inf


def _leaving(control: Control[Step], seconds: float, least: float, most: float) -> Control[Step]:
    """The control for a step that leaves so many seconds, within these shares of what remains."""
    if (remaining := control.remaining()) == math.inf:
        return control
    return control.within(remaining - min(max(seconds, least * remaining), most * remaining))
