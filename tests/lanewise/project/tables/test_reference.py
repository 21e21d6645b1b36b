from tests.support.table_reference import PAGE, page


def test_the_manual_describes_todays_tables():
    assert PAGE.read_text(encoding="utf-8") == page(), "Run `python -m tests.support.table_reference`."
