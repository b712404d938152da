"""Cell values to typed inputs. All tolerance for the way that people type lives here."""
