#pragma once

#include "core/protocol/codec.h"

#include <array>

namespace mullion::prestigio {

struct Messages
{
    Q_DECLARE_TR_FUNCTIONS(Prestigio)
};

/// A way to work out the check byte, for which the manual gives no formula.
struct CheckRule
{
    const char *id;
    const char *label;
    /// From the first four bytes of a frame.
    int (*of)(QByteArrayView head);

    bool fits(const QByteArray &frame) const { return frame.size() > 4 && of(frame.left(4)) == byteAt(frame, 4); }
};

/// The likeliest first. That one is the default.
extern const std::array<CheckRule, 5> checkRules;

/// Null for an unknown id.
const CheckRule *findRule(const QString &id);
/// The first rule that a frame follows, or null.
const CheckRule *ruleOf(const QByteArray &frame);

} // namespace mullion::prestigio
