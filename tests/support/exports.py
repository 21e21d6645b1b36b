"""Small files with the quirks of real warehouse systems' exports."""

BINS = "originalLocation,position,x,y,z\n" + "".join(
    f'{row}-{bay:02}-{level},"{x}, {y}, {level}",{x},{y},{level}\n'
    for row, y in zip("ABCD", (0, 30, 90, 120), strict=True)
    for bay, x in enumerate((10, 20, 30, 70, 80), 1)
    for level in (1, 2)
)
"""Two pairs of racks back to back, with a cross aisle through them at x = 50."""

WAVES = (
    "waveNumber;reference;Size (US);quantityToPick (units);locations;operator\r\n"
    "7;BOOT;9.0;1;B-01-1     ;Ann\r\n7;BOOT;9.0;1;B-01-1     ;Ann\r\n"
    "7;CLOG;10.5;2;C-05-2     ;Ann\r\n8;CLOG;8.0;1;A-02-1     ;Bob\r\n"
)

LINES = (
    ",DATE,OrderNumber,SKU,PCS,ReferenceID,Location,Alley_Number,Coord\n"
    '0,12/11/2018,501,0017,1,0017,A0101,A01,"[1.0, 6.0]"\n'
    '1,12/11/2018,501,42,2,42,A0209,A02,"[5.5, 18.0]"\n'
    '2,12/13/2018,502,0017,1,0017,A0101,A01,"[1.0, 6.0]"\n'
    '3,12/13/2018,502,43,1,43,A0104,A01,"[2.5, 9.0]"\n'
    '4,12/13/2018,503,44,1,44,A0205,A02,"[4.0, 12.0]"\n'
)
"""Order lines that also say where their bins are."""
