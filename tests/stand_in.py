"""A small server that answers as the publisher is documented to."""

import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

from tests import formats
from tests.support import HALF, OPEN

METADATA = b"""<Legislation><Metadata><Notes><Alternatives><Alternative URI="/memorandum.pdf"/></Alternatives></Notes>
<Alternatives><Alternative URI="/revised.pdf" Revised="2001"/><Alternative URI="/nisr/1984/9001/pdfs/a.pdf"/>
</Alternatives></Metadata></Legislation>"""
FEED = '<feed xmlns="http://www.w3.org/2005/Atom">{}<entry><id>/id/{}</id></entry></feed>'


class StandIn(HTTPServer):
    """`pages` gives each path its replies in turn, and the last is repeated."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.address = f"http://127.0.0.1:{self.server_port}"
        self.asked, self.agents, self.waits = [], set(), []
        self.pages = {
            "/robots.txt": [b"User-agent: *\nCrawl-delay: 5\nDisallow: */data.pdf"],
            "/nisr/2010/419/made/data.xml": [formats.clml(HALF)],
            "/id": [(301, {"Location": "/id/nisr/1984/9001"})],
            "/nisr/1984/9001/made/data.xml": [METADATA],
            "/nisr/1984/9001/pdfs/a.pdf": [formats.pdf(OPEN)],
            "/nisr/data.feed": [FEED.format('<link rel="next" href="/page2"/>', "nisr/2010/419").encode()],
            "/page2": [FEED.format("", "nisr/1984/9001").encode()],
        }
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def __exit__(self, *error):
        self.shutdown()
        self.server_close()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        path = self.path.partition("?")[0]
        self.server.asked.append(path)
        self.server.agents.add(self.headers["User-Agent"])
        replies = self.server.pages.get(path, [(404, {})])
        reply = replies.pop(0) if len(replies) > 1 else replies[0]
        status, headers, body = (200, {}, reply) if isinstance(reply, bytes) else (*reply, b"")
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        pass
