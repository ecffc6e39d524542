// Starts GraphiQL, the GraphQL explorer. Its requests use the API token typed into the page's header.
const FIRST_QUERY = `{
  recurringJournals {
    id
    name
    nextRunDate
    lines { accountId debitAmount creditAmount }
  }
}
`;
const tokenField = document.getElementById("token");

function showExplorer() {
  const token = tokenField.value.trim();
  // A new fetcher makes GraphiQL load the schema again.
  const fetcher = async (operation, { headers } = {}) => {
    const response = await fetch(location.pathname, {
      method: "POST",
      headers: { "Content-Type": "application/json", Authorization: `Bearer ${token}`, ...headers },
      body: JSON.stringify(operation),
    });
    return response.json();
  };
  const options = { fetcher, defaultQuery: FIRST_QUERY, schema: token ? undefined : null };
  ReactDOM.render(React.createElement(GraphiQL, options), document.getElementById("explorer"));
}

tokenField.addEventListener("input", showExplorer);
showExplorer();
