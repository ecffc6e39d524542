def test_the_explorer_runs_a_query_with_a_token_and_no_other_host(stack, page):
    created = stack.run("create_company", "Explorer", "--owner", "explorer@example.com").stdout
    responses, requests, faults = [], [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("response", lambda response: responses.append(response.status))
    page.on("pageerror", lambda error: faults.append(error))

    page.goto(f"{stack.url}/graphql")
    page.get_by_label("API token").fill(created.splitlines()[-1])
    page.get_by_label("Execute query").click()
    page.get_by_label("Result Window").get_by_text('"recurringJournals": []').wait_for()
    page.get_by_label("Show Documentation Explorer").click()
    page.get_by_role("link", name="Mutation").first.click()
    page.get_by_role("link", name="materializeRecurringJournal").wait_for()

    assert [url for url in requests if not url.startswith((f"{stack.url}/", "data:"))] == []
    assert (set(responses), faults) == ({200}, [])
