import json, os
_P = json.loads(os.environ.get("OPT", "{}"))
def P(name, default): return _P.get(name, default)
