"""One plan as compiled records: its departures, their trucks, and the legs of freight that ride them."""
