#pragma once

#include <QString>

#include <utility>
#include <variant>

namespace mullion {

/// Why something could not be done, in words fit to show: the cause and, where known, what to try.
struct Error
{
    QString message;
};

struct Done
{
};

/// A value, or the reason why there is none.
template <typename T = Done, typename E = Error>
class [[nodiscard]] Result
{
public:
    Result() = default;
    Result(T value)
        : m_content(std::in_place_index<0>, std::move(value))
    {
    }
    Result(E error)
        : m_content(std::in_place_index<1>, std::move(error))
    {
    }

    explicit operator bool() const { return m_content.index() == 0; }
    const T &operator*() const { return std::get<0>(m_content); }
    T &operator*() { return std::get<0>(m_content); }
    const T *operator->() const { return &**this; }
    T *operator->() { return &**this; }

    const E &error() const { return std::get<1>(m_content); }
    /// Empty on success.
    QString message() const { return *this ? QString() : error().message; }

private:
    std::variant<T, E> m_content;
};

} // namespace mullion
