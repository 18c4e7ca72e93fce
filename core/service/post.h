#pragma once

#include "core/service/passwords.h"

#include <QJsonObject>

// Webhooks and mail, through libcurl on worker threads.

namespace mullion {

struct PostError
{
    QString message;
    /// The server has read it and will not have it, so trying again is of no use.
    bool final = false;
};
using Posted = Result<Done, PostError>;

/// What any delivery needs.
struct PostOffice
{
    ServiceSetup setup;
    /// A PEM file's path, or empty for the system's authorities.
    QString certificates;
    PasswordSource passwords;
};

struct Letter
{
    /// The same for the same content, so that a repeat can be recognised.
    QString id;
    QString subject;
    QString text;
    /// A file's path.
    QString attachment = {};
};

Task<Posted> postToWebhook(PostOffice office, QJsonObject body);
/// With a user, only over TLS. Without, over TLS where the server offers it.
Task<Posted> postMail(PostOffice office, Letter letter);

/// A value for a mail header in which no text can pass for another header.
QByteArray mailHeaderText(const QString &text);

} // namespace mullion
