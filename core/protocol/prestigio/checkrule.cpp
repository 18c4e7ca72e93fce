#include "core/protocol/prestigio/checkrule.h"

namespace mullion::prestigio {

const std::array<CheckRule, 5> checkRules{{
    {"sum", QT_TRANSLATE_NOOP("Prestigio", "Sum of the first four bytes"), byteSum},
    {"fixed", QT_TRANSLATE_NOOP("Prestigio", "Always 0D"), [](QByteArrayView) { return 0x0D; }},
    {"sum-without-start", QT_TRANSLATE_NOOP("Prestigio", "Sum without the start byte"),
     [](QByteArrayView head) { return byteSum(head.sliced(1)); }},
    {"xor", QT_TRANSLATE_NOOP("Prestigio", "XOR of the first four bytes"), byteXor},
    {"xor-without-start", QT_TRANSLATE_NOOP("Prestigio", "XOR without the start byte"),
     [](QByteArrayView head) { return byteXor(head.sliced(1)); }},
}};

const CheckRule *findRule(const QString &id)
{
    for (const CheckRule &rule : checkRules) {
        if (id == QLatin1String(rule.id))
            return &rule;
    }
    return nullptr;
}

const CheckRule *ruleOf(const QByteArray &frame)
{
    for (const CheckRule &rule : checkRules) {
        if (rule.fits(frame))
            return &rule;
    }
    return nullptr;
}

} // namespace mullion::prestigio
