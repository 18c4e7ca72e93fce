#pragma once

#include <QList>

#include <algorithm>
#include <span>

namespace mullion {

/// What is left of two lists without the start and the end that they share. Most edits leave very little.
template <typename Item>
struct ChangedSpan
{
    template <typename Same = std::equal_to<>>
    ChangedSpan(const QList<Item> &from, const QList<Item> &to, Same same = {})
    {
        if (from.isSharedWith(to))
            return;
        const auto [oldBegin, newBegin] = std::mismatch(from.begin(), from.end(), to.begin(), to.end(), same);
        const auto [oldEnd, newEnd] = std::mismatch(from.rbegin(), std::reverse_iterator(oldBegin), to.rbegin(),
                                                    std::reverse_iterator(newBegin), same);
        first = oldBegin - from.begin();
        before = {from.constData() + first, size_t(oldEnd.base() - oldBegin)};
        after = {to.constData() + first, size_t(newEnd.base() - newBegin)};
    }

    size_t size() const { return before.size() + after.size(); }

    qsizetype first = 0;
    std::span<const Item> before;
    std::span<const Item> after;
};

} // namespace mullion
