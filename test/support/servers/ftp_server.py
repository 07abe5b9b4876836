"""A loopback FTP server with the faults that ftp.ts asks for. Prints its port, and ends when its input closes."""

import json
import logging
import os
import socket
import sys
import threading

from OpenSSL import crypto
from pyftpdlib import handlers
from pyftpdlib.authorizers import DummyAuthorizer
from pyftpdlib.servers import FTPServer

settings = json.loads(sys.argv[1])
tls = settings.get("tls")
drops_left = settings.get("drops", 1) if "dropAfter" in settings else 0


def write_certificate():
    key = crypto.PKey()
    key.generate_key(crypto.TYPE_RSA, 2048)
    certificate = crypto.X509()
    certificate.get_subject().CN = "receiver.invalid"
    certificate.set_issuer(certificate.get_subject())
    certificate.set_serial_number(1)
    certificate.gmtime_adj_notBefore(-3600)
    certificate.gmtime_adj_notAfter(86400)
    certificate.set_pubkey(key)
    certificate.sign(key, "sha256")
    with open(settings["certificate"], "wb") as file:
        file.write(crypto.dump_certificate(crypto.FILETYPE_PEM, certificate))
    with open(settings["key"], "wb") as file:
        file.write(crypto.dump_privatekey(crypto.FILETYPE_PEM, key))


class Data(handlers.TLS_DTPHandler if tls else handlers.DTPHandler):
    def __repr__(self):
        # The inherited one raises once the file is closed, and close() logs it.
        return "Data"

    def handle_read_event(self):
        global drops_left
        super().handle_read_event()
        if drops_left and self.tot_bytes_received >= settings["dropAfter"]:
            drops_left -= 1
            if settings.get("dropsDataFirst"):
                self.ioloop.call_later(0.1, self.cmd_channel.close)
                self.close()
            else:
                self.cmd_channel.close()


class Control(handlers.TLS_FTPHandler if tls else handlers.FTPHandler):
    dtp_handler = Data
    auth_failed_timeout = 0

    def pre_process_command(self, line, command, argument):
        with open(settings["log"], "a") as log:
            log.write(command + "\n")
        if command in settings.get("refuse", []):
            self.respond("502 Refused: " + line)
        else:
            super().pre_process_command(line, command, argument)

    def ftp_EPSV(self, line):
        fault = settings.get("epsv")
        if fault == "shut":
            # Bound, so that the port is ours, but not listening.
            self.shut = socket.socket()
            self.shut.bind(("127.0.0.1", 0))
            self.respond("229 Entering extended passive mode (|||%d|)." % self.shut.getsockname()[1])
        elif fault:
            self.respond(fault)
        else:
            super().ftp_EPSV(line)

    def ftp_SIZE(self, path):
        if settings.get("losesLastByte") and os.path.isfile(path):
            self.respond("213 %d" % (os.path.getsize(path) - 1))
        else:
            super().ftp_SIZE(path)


if tls:
    write_certificate()
    Control.certfile, Control.keyfile = settings["certificate"], settings["key"]
    Control.tls_control_required = Control.tls_data_required = tls == "required"
Control.authorizer = DummyAuthorizer()
Control.authorizer.add_user(settings["user"], settings["password"], settings["root"], perm="elradfmw")

logging.basicConfig(level=logging.CRITICAL)
server = FTPServer(("127.0.0.1", 0), Control)
print(server.address[1], flush=True)
threading.Thread(target=server.serve_forever, kwargs={"handle_exit": False}, daemon=True).start()
sys.stdin.read()
os._exit(0)
