"""From a history to a typical week: the offer, the dialog and its list of weeks."""
