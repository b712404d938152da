"""What the tests share: example workbooks, second engines, and stand-ins for Excel. No tests are here."""
