"""nbconvert settings: execute a notebook, and wait for outputs that arrive late.

On a loaded machine Deno's kernel can send a cell's result after it has reported idle, and nbconvert then drops
it. So each cell is followed by an empty request, and what arrives before that one ends goes to the cell.
"""

from nbclient.util import ensure_async, run_sync
from nbconvert.preprocessors import ExecutePreprocessor


class Patient(ExecutePreprocessor):
    def preprocess_cell(self, cell, resources, index):
        cell, resources = super().preprocess_cell(cell, resources, index)
        if cell.cell_type == "code" and self.kernel_name == "deno":
            run_sync(self.collect_late_outputs)(cell, index)
        return cell, resources

    async def collect_late_outputs(self, cell, index):
        barrier = await ensure_async(self.kc.execute("undefined", store_history=False))
        while True:
            message = await ensure_async(self.kc.get_iopub_msg(timeout=self.iopub_timeout))
            if message["msg_type"] in ("execute_result", "display_data", "update_display_data", "error", "stream"):
                self.process_message(message, cell, index)
            elif message["parent_header"].get("msg_id") == barrier and message["content"].get("execution_state") == "idle":
                return


c = get_config()
c.NotebookExporter.preprocessors = [Patient]
c.Patient.allow_errors = True  # the caller reads them from the outputs
c.Patient.timeout = 600
c.Patient.iopub_timeout = 120
c.Patient.startup_timeout = 180
c.Patient.record_timing = False
