import urllib.error
import urllib.request

import pytest


@pytest.mark.parametrize("parameter", ["charset=hex", "a*=bogus'x'%41"])
def test_an_odd_content_type_is_no_server_error(stack, parameter):
    request = urllib.request.Request(
        f"{stack.url}/api/auth/login?x=1", b"{}", {"Content-Type": f"application/json; {parameter}"}
    )

    with pytest.raises(urllib.error.HTTPError) as refused:
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request)

    assert refused.value.code == 422
