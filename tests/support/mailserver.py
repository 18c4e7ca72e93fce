"""An SMTP server on loopback that prints each mail as a line of JSON: mailserver.py PORT [CERTIFICATE KEY]."""

import asyncio
import email
import email.policy
import json
import logging
import ssl
import sys

from aiosmtpd.smtp import SMTP, AuthResult


class Printer:
    async def handle_DATA(self, server, session, envelope):
        mail = email.message_from_bytes(envelope.content, policy=email.policy.default)
        files = {part.get_filename(): part.get_content()[:4].decode("latin-1") for part in mail.iter_attachments()}
        fields = {"subject": mail["subject"], "text": mail.get_body().get_content(), "to": envelope.rcpt_tos,
                  "headers": mail.keys(), "id": mail["message-id"], "files": files}
        print(json.dumps(fields), flush=True)
        return "250 OK"


def check_login(server, session, envelope, mechanism, login):
    return AuthResult(success=(login.login, login.password) == (b"av", b"s3cret pw"), handled=False)


async def main():
    options = {}
    if len(sys.argv) > 2:
        context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        context.load_cert_chain(sys.argv[2], sys.argv[3])
        options = {"tls_context": context, "require_starttls": True, "auth_required": True, "authenticator": check_login}
    server = await asyncio.get_running_loop().create_server(
        lambda: SMTP(Printer(), hostname="localhost", **options), "127.0.0.1", int(sys.argv[1]))
    await server.serve_forever()


logging.disable()
asyncio.run(main())
