#pragma once

#include <QString>

#include <compare>

namespace mullion {

/// Whom a frame is for, on one link.
struct Address
{
    enum class Kind {
        Unit,
        /// The form without an ID, which the one display on a cable answers.
        Unaddressed,
        /// `id` 1 is group A.
        Group,
        All,
    };

    Kind kind = Kind::Unaddressed;
    int id = 0;

    static Address unit(int id) { return {Kind::Unit, id}; }
    static Address group(int number) { return {Kind::Group, number}; }
    static Address all() { return {Kind::All, 0}; }

    bool isUnit() const { return kind == Kind::Unit; }
    bool isBroadcast() const { return kind == Kind::Group || kind == Kind::All; }
    /// To stand in a sentence: "ID 3", "the display".
    QString describe() const;

    auto operator<=>(const Address &) const = default;
};

} // namespace mullion
