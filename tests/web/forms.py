"""Submit a page's form as a browser without JavaScript would."""

from html.parser import HTMLParser


class _PostedForms(HTMLParser):
    def __init__(self):
        super().__init__()
        self.forms = {}
        self._fields = {}
        self._textarea = self._select = None

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        if tag == "form":
            self._fields = {}
            if attributes["method"] == "post":
                self.forms[attributes["action"]] = self._fields
        elif tag == "input" and "name" in attributes:
            self._fields[attributes["name"]] = attributes.get("value", "").replace("\n", "")
        elif tag == "textarea":
            self._textarea = attributes["name"]
        elif tag == "select":
            self._select = attributes["name"]
        elif tag == "option" and ("selected" in attributes or self._select not in self._fields):
            self._fields[self._select] = attributes["value"]

    def handle_data(self, data):
        if self._textarea:
            self._fields[self._textarea] = data.replace("\n", "\r\n")
            self._textarea = None


def posted_form(response, part=""):
    """The address and the fields of the first posted form whose address has this part."""
    parser = _PostedForms()
    parser.feed(response.text)
    return next((action, fields) for action, fields in parser.forms.items() if part in action)


def submit(client, response, typed=None, part=""):
    action, fields = posted_form(response, part)
    return client.post(action, data=fields | (typed or {}), headers={"Accept": "text/html"})
