"""The projected loss and premium, from raw experience: on-level, develop, trend and weigh."""
