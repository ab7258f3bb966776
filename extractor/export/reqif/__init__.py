"""ReqIF, for requirements tools."""
