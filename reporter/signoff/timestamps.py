"""Asks an RFC 3161 server for the time. pyHanko's own client passes by the firm's proxy."""

import http.client
import urllib.error
import urllib.request
from urllib.parse import urlsplit

from asn1crypto import tsp
from pyhanko.sign.timestamps import TimeStamper, TimestampRequestError
from pyhanko.sign.timestamps.common_utils import handle_tsp_response

from reporter.messages import Place, SpecError, coded_terminal, fault

_SECONDS = 15
_MOST_BYTES = 1_000_000


def require_address(typed: str) -> None:
    try:
        is_address = urlsplit(typed).scheme in ("http", "https") and bool(urlsplit(typed).hostname)
    except ValueError:
        is_address = False
    if not is_address:
        cause = coded_terminal("bad-argument", "Give an address that begins with http:// or https://.")
        raise fault(Place("--timestamp"), cause)


class Server(TimeStamper):
    def __init__(self, address: str) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.address = address

    async def async_request_tsa_response(self, req: tsp.TimeStampReq) -> tsp.TimeStampResp:
        request = urllib.request.Request(self.address, req.dump(), {"Content-Type": "application/timestamp-query"})
        try:
            with urllib.request.build_opener().open(request, timeout=_SECONDS) as response:
                content = response.read(_MOST_BYTES)
        except urllib.error.HTTPError as error:
            raise self.failure(f"HTTP {error.code} {error.reason}") from None
        except (OSError, ValueError, http.client.HTTPException) as error:
            raise self.failure(str(getattr(error, "reason", error))) from None
        try:
            answer = tsp.TimeStampResp.load(content)
            handle_tsp_response(answer, req["nonce"].native)
        except TimestampRequestError as error:
            raise self.failure(str(error)) from None
        except (ValueError, TypeError, LookupError):
            raise self.failure("its answer is something else") from None
        return answer

    def failure(self, cause: str) -> SpecError:
        parts = urlsplit(self.address)
        has_proxy = parts.scheme in urllib.request.getproxies() and not urllib.request.proxy_bypass(parts.netloc)
        said = coded_terminal(
            "cannot-sign",
            "The server gave no time stamp: {cause}. It was asked {way}. Nothing was signed.",
            cause=cause.rstrip("."),
            way="through your proxy" if has_proxy else "without a proxy",
        )
        return fault(Place(self.address), said)
