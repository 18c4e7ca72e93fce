#include "core/protocol/askidentity.h"

namespace mullion {

Task<Answer<Identity>> askIdentity(QList<IdentityQuestion> questions)
{
    Identity identity;
    for (qsizetype i = 0; i < questions.size(); ++i) {
        const IdentityQuestion &question = questions.at(i);
        const Answer<QByteArray> answer = co_await question.ask();
        if (isBrokenOff(answer))
            co_return i == 0 ? Answer<Identity>(answer.error()) : identityUntil(answer.error(), identity);
        if (answer)
            identity.*question.field = question.decode(*answer);
    }
    co_return identity;
}

} // namespace mullion
