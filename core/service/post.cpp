#include "core/service/post.h"

#include "core/base/background.h"
#include "core/base/files.h"
#include "core/base/text.h"

#include <QCryptographicHash>
#include <QFileInfo>
#include <QHostAddress>
#include <QJsonDocument>
#include <QUrl>

#include <curl/curl.h>

namespace mullion {
namespace {

constexpr qint64 largestAttachment = 15 << 20;

std::atomic<bool> postIsEnding = false;

QThreadPool *postPool()
{
    static QThreadPool pool;
    [[maybe_unused]] static const bool prepared = [] {
        curl_global_init(CURL_GLOBAL_DEFAULT);
        pool.setMaxThreadCount(4);
        qAddPostRoutine([] { postIsEnding = true; });
        return true;
    }();
    return &pool;
}

/// One request to one server.
class Transfer
{
    Q_DECLARE_TR_FUNCTIONS(Post)

public:
    Transfer(const Server &server, const QString &password, const QString &certificates, long seconds)
        : m_server(server)
    {
        set(CURLOPT_URL, server.url.toUtf8().constData());
        set(CURLOPT_NOSIGNAL, 1L);
        set(CURLOPT_CONNECTTIMEOUT, 5L);
        set(CURLOPT_TIMEOUT, seconds);
        set(CURLOPT_ERRORBUFFER, m_error.data());
        set(CURLOPT_USERAGENT, "Mullion");
        set(CURLOPT_NOPROGRESS, 0L);
        set(
            CURLOPT_XFERINFOFUNCTION,
            +[](void *, curl_off_t, curl_off_t, curl_off_t, curl_off_t) { return int(postIsEnding); });
        set(
            CURLOPT_WRITEFUNCTION, +[](char *, size_t size, size_t count, void *) { return size * count; });
        if (const QString host = QUrl(server.url).host(); host == u"localhost" || QHostAddress(host).isLoopback())
            set(CURLOPT_PROXY, "");
        if (!certificates.isEmpty()) {
            // Windows would refuse a private authority that publishes no list of revoked certificates.
            set(CURLOPT_SSL_OPTIONS, long(CURLSSLOPT_REVOKE_BEST_EFFORT));
            set(CURLOPT_CAINFO, QFile::encodeName(certificates).constData());
            set(CURLOPT_CAPATH, static_cast<const char *>(nullptr));
        }
        if (!server.user.isEmpty()) {
            set(CURLOPT_USERNAME, server.user.toUtf8().constData());
            set(CURLOPT_PASSWORD, password.toUtf8().constData());
        }
    }

    ~Transfer()
    {
        curl_easy_cleanup(m_curl);
        curl_mime_free(m_mime);
        for (curl_slist *list : m_lists)
            curl_slist_free_all(list);
    }
    Q_DISABLE_COPY_MOVE(Transfer)

    template <typename T>
    void set(CURLoption option, T value)
    {
        curl_easy_setopt(m_curl, option, value);
    }

    void setList(CURLoption option, const QByteArrayList &lines)
    {
        curl_slist *&list = m_lists.emplace_back();
        for (const QByteArray &line : lines)
            list = curl_slist_append(list, line.constData());
        set(option, list);
    }

    void addPart(const QByteArray &bytes, const char *type, const QByteArray &fileName = {})
    {
        if (!m_mime)
            m_mime = curl_mime_init(m_curl);
        curl_mimepart *part = curl_mime_addpart(m_mime);
        curl_mime_data(part, bytes.constData(), size_t(bytes.size()));
        curl_mime_type(part, type);
        curl_mime_encoder(part, "base64");
        if (!fileName.isEmpty()) {
            const QByteArray header =
                "Content-Disposition: attachment; filename*=UTF-8''" + fileName.toPercentEncoding();
            curl_mime_headers(part, curl_slist_append(nullptr, header.constData()), 1);
        }
    }

    /// Gives the server's last status code.
    Result<long> perform()
    {
        if (m_mime)
            set(CURLOPT_MIMEPOST, m_mime);
        const CURLcode code = curl_easy_perform(m_curl);
        curl_easy_getinfo(m_curl, CURLINFO_RESPONSE_CODE, &m_status);
        if (code == CURLE_OK)
            return m_status;
        QString cause = printable(m_error[0] != 0 ? m_error.data() : curl_easy_strerror(code));
        if (!cause.endsWith('.'))
            cause += '.';
        if (code == CURLE_LOGIN_DENIED)
            cause = tr("it refused the user or the password.");
        else if (code == CURLE_USE_SSL_FAILED)
            cause = tr("it offers no TLS, and a password is not sent without.");
        else if (code == CURLE_COULDNT_CONNECT)
            cause = tr("nothing accepts connections there.");
        else if (code == CURLE_PEER_FAILED_VERIFICATION)
            cause = tr("its certificate is not trusted. %1").arg(cause);
        return Error{tr("Cannot deliver to %1: %2").arg(m_server.describe(), cause)};
    }

    long status() const { return m_status; }

private:
    Server m_server;
    CURL *m_curl = curl_easy_init();
    curl_mime *m_mime = nullptr;
    std::vector<curl_slist *> m_lists;
    std::array<char, CURL_ERROR_SIZE> m_error{};
    long m_status = 0;
};

Posted postJsonNow(const Server &server, const QString &password, const QString &certificates, const QByteArray &json)
{
    Transfer transfer(server, password, certificates, 8);
    transfer.setList(CURLOPT_HTTPHEADER, {"Content-Type: application/json", "Expect:"});
    transfer.set(CURLOPT_POSTFIELDS, json.constData());
    const Result<long> status = transfer.perform();
    if (!status)
        return PostError{status.message()};
    if (*status / 100 == 2)
        return Done{};
    return PostError{Transfer::tr("%1 answered with HTTP status %2.").arg(server.describe()).arg(*status),
                     *status == 413 || *status == 422};
}

Posted postMailNow(const ServiceSetup &setup, const QString &password, const QString &certificates,
                   const Letter &letter)
{
    Transfer transfer(setup.mail, password, certificates, letter.attachment.isEmpty() ? 30 : 300);
    transfer.set(CURLOPT_USE_SSL, long(setup.mail.user.isEmpty() ? CURLUSESSL_TRY : CURLUSESSL_ALL));
    transfer.set(CURLOPT_MAIL_FROM, setup.mailFrom.toLatin1().constData());
    const QByteArray recipients = setup.mailTo.join(',').toLatin1();
    transfer.setList(CURLOPT_MAIL_RCPT, recipients.split(','));
    const QByteArray id = QCryptographicHash::hash(letter.id.toUtf8(), QCryptographicHash::Sha1).toHex();
    transfer.setList(CURLOPT_HTTPHEADER,
                     {"Date: " + QDateTime::currentDateTime().toString(Qt::RFC2822Date).toLatin1(),
                      "From: " + setup.mailFrom.toLatin1(), "To: " + QByteArray(recipients).replace(",", ",\r\n "),
                      "Message-ID: <" + id + '@' + setup.mailFrom.section('@', 1).toLatin1() + '>',
                      "Auto-Submitted: auto-generated", "Subject: " + mailHeaderText(letter.subject)});
    QString text = letter.text;
    const Result<QByteArray> file =
        letter.attachment.isEmpty() ? QByteArray() : readFile(letter.attachment, largestAttachment);
    if (!file)
        text += '\n' + Transfer::tr("%1 could not be attached. %2").arg(letter.attachment, file.message());
    transfer.addPart(text.toUtf8().replace("\n", "\r\n"), "text/plain; charset=utf-8");
    if (file && !file->isEmpty()) {
        transfer.addPart(*file, letter.attachment.endsWith(".pdf") ? "application/pdf" : "application/octet-stream",
                         QFileInfo(letter.attachment).fileName().toUtf8());
    }
    const Result<long> status = transfer.perform();
    constexpr long tooLarge = 552;
    return status ? Posted() : PostError{status.message(), transfer.status() == tooLarge};
}

} // namespace

QByteArray mailHeaderText(const QString &text)
{
    const QString line = printable(text);
    const auto isAscii = [](QChar c) { return c.unicode() < 0x7F; };
    if (line.size() <= 200 && !line.contains("=?") && std::ranges::all_of(line, isAscii))
        return line.toLatin1();
    // RFC 2047: short words, each of whole characters.
    QByteArrayList words;
    const QList<uint> characters = line.toUcs4();
    for (qsizetype at = 0; at < characters.size(); at += 11) {
        const QList<uint> part = characters.mid(at, 11);
        const std::u32string piece(part.begin(), part.end());
        words << "=?UTF-8?B?" + QString::fromStdU32String(piece).toUtf8().toBase64() + "?=";
    }
    return words.join("\r\n ");
}

Task<Posted> postToWebhook(PostOffice office, QJsonObject body)
{
    const Result<QString> password = co_await passwordOf(office.passwords, Server::Kind::Webhook, office.setup.webhook);
    if (!password)
        co_return PostError{password.message()};
    const QByteArray json = QJsonDocument(body).toJson(QJsonDocument::Compact);
    co_return co_await inPool(postPool(), postJsonNow, office.setup.webhook, *password, office.certificates, json);
}

Task<Posted> postMail(PostOffice office, Letter letter)
{
    const Result<QString> password = co_await passwordOf(office.passwords, Server::Kind::Mail, office.setup.mail);
    if (!password)
        co_return PostError{password.message()};
    co_return co_await inPool(postPool(), postMailNow, office.setup, *password, office.certificates, letter);
}

} // namespace mullion
