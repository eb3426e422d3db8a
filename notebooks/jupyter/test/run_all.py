"""Queues the cells on stdin at once, as JupyterLab's Run All does, and prints each one's results and errors.

The last but one is interrupted when it shows a progress bar. The last is sent after that.
"""

import json
import sys

from jupyter_client.manager import start_new_kernel

*cells, last = json.load(sys.stdin)
manager, client = start_new_kernel(kernel_name="deno", startup_timeout=180)
outputs = {client.execute(cell): [] for cell in cells}
endless, final, interrupted = list(outputs)[-1], None, False
try:
    while True:
        message = client.get_iopub_msg(timeout=120)
        cell, kind, content = message["parent_header"].get("msg_id"), message["msg_type"], message["content"]
        if kind == "execute_result":
            outputs[cell].append(content["data"]["text/plain"])
        elif kind == "error":
            outputs[cell].append(content["evalue"])
        elif kind == "display_data" and cell == endless and not interrupted:
            interrupted = True
            manager.interrupt_kernel()
        elif content.get("execution_state") == "idle" and cell == endless:
            final = client.execute(last)
            outputs[final] = []
        elif content.get("execution_state") == "idle" and final and cell == final:
            break
finally:
    manager.shutdown_kernel(now=True)
print(json.dumps(list(outputs.values())))
