from rcfiber.messages import Level, Topic, about_input, mm, texts, warning


def test_a_message_keeps_its_quantities_until_it_is_written():
    message = warning(Topic.DAMAGE, "the lap splice fails at {at:.3g}", at=mm(38.24)).about("P1")
    assert (message.level, message.values["at"].value, message.values["at"].unit) == (Level.WARNING, 38.24, "mm")
    assert texts([message, message]) == ["P1: the lap splice fails at 38.2 mm"]


def test_text_from_a_users_file_is_never_taken_for_a_template():
    assert texts(about_input(["the header {0.__class__} has no unit"], "{x}.csv")) == [
        "{x}.csv: the header {0.__class__} has no unit"
    ]
