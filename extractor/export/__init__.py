"""Stage 7: Excel, CSV, JSON, HTML and ReqIF. Nothing here reads an Order or judges one."""
