"""The kernels against Jupyter's messaging specification. KernelTest installs them and runs this."""

import base64
import glob
import os
import queue
import subprocess
import tempfile
import unittest

from jupyter_client.manager import start_new_kernel

WAIT = 60


def work_folders():
    return glob.glob(os.path.join(tempfile.gettempdir(), ".kmerlab-work-*"))


class KernelCase(unittest.TestCase):
    kernel = "kmerlab"

    @classmethod
    def setUpClass(cls):
        cls.manager, cls.client = start_new_kernel(kernel_name=cls.kernel, startup_timeout=WAIT)
        cls.addClassCleanup(cls.manager.shutdown_kernel)
        cls.addClassCleanup(cls.client.stop_channels)

    def published(self, request, until=lambda message: False):
        """What a request publishes between busy and idle."""
        messages = []
        while True:
            message = self.client.get_iopub_msg(timeout=WAIT)
            if message["parent_header"].get("msg_id") != request or message["content"].get("execution_state") == "busy":
                continue
            if message["content"].get("execution_state") == "idle":
                return messages
            messages.append(dict(message["content"], type=message["msg_type"]))
            if until(messages[-1]):
                return messages

    def reply(self, request):
        while True:
            message = self.client.get_shell_msg(timeout=WAIT)
            if message["parent_header"]["msg_id"] == request:
                return message["content"]

    def run_cell(self, code, **options):
        request = self.client.execute(code, **options)
        return self.published(request), self.reply(request)

    def forms(self, code):
        messages, reply = self.run_cell(code)
        self.assertEqual("ok", reply["status"], reply)
        return messages[-1]["data"]

    def text(self, code):
        return self.forms(code)["text/plain"]


class Groovy(KernelCase):
    def test_info_and_headers(self):
        self.client.kernel_info()
        message = self.client.get_shell_msg(timeout=WAIT)
        self.assertEqual(("ok", "groovy"), (message["content"]["status"], message["content"]["language_info"]["name"]))
        self.assertNotEqual(self.client.session.session, message["header"]["session"])
        self.assertGreaterEqual(message["header"]["date"], message["parent_header"]["date"])
        self.assertTrue(self.client.hb_channel.is_beating())
        self.assertEqual({"status": "ok", "comms": {}}, self.reply(self.client.comm_info()))

    def test_output_comes_in_order(self):
        messages, reply = self.run_cell("print 'é𝐚'; display(1); System.err.print 'b'; 2")
        self.assertEqual(
            ["execute_input", "stream", "display_data", "stream", "execute_result"], [m["type"] for m in messages]
        )
        self.assertEqual(("é𝐚", "stderr"), (messages[1]["text"], messages[3]["name"]))
        self.assertEqual(reply["execution_count"], messages[-1]["execution_count"])

    def test_silent_cells_expressions_and_history(self):
        count = self.run_cell("remembered = 6")[1]["execution_count"]
        messages, reply = self.run_cell(
            "println 1; 2", silent=True, user_expressions={"a": "remembered * 7", "b": "nope"}
        )
        self.assertEqual(([], count), (messages, reply["execution_count"]))
        self.assertEqual("42", reply["user_expressions"]["a"]["data"]["text/plain"])
        self.assertEqual("error", reply["user_expressions"]["b"]["status"])
        for query in (
            dict(hist_access_type="tail", n=1),
            dict(hist_access_type="search", pattern="rem*= ?"),
            dict(start=count),
        ):
            self.assertEqual([[1, count, "remembered = 6"]], self.reply(self.client.history(**query))["history"])

    def test_rich_forms_keep_text_as_text(self):
        card = self.forms("c = fromSequences('A' * 40).named('<img src=x>'); c")
        self.assertIn("&lt;img src=x&gt;", card["text/html"])
        self.assertIn("1 distinct, 10 total", card["text/plain"])
        with open("odd.fa", "w") as fasta:
            fasta.write("><b>&amp;\n" + "A" * 32 + "\n")
        self.assertIn(">&lt;b&gt;&amp;amp;</td><td>32</td><td>2</td>", self.forms("c.screen('odd.fa')")["text/html"])
        self.assertIn('monospace">' + "A" * 31 + "</td><td>10</td>", self.forms("c.top(1)")["text/html"])
        plot = self.forms("c.histogram().plot()")
        self.assertTrue(base64.b64decode(plot["image/png"]).startswith(b"\x89PNG"))
        self.assertIn("k-mer spectrum", plot["text/plain"])

    def test_an_error_names_its_line_and_aborts_what_waits(self):
        requests = [
            self.client.execute(code) for code in ("reached = 1\nassert 1 + 1 == 3", "reached = 2", "reached = 3")
        ]
        error = self.published(requests[0])[-1]
        self.assertEqual("AssertionError", error["ename"])
        self.assertIn("line 2: assert 1 + 1 == 3", error["traceback"][-1])
        self.assertEqual(["error", "aborted", "aborted"], [self.reply(request)["status"] for request in requests])
        self.assertEqual("1", self.text("reached"))
        self.client.execute("def deep() { deep() }; deep()", stop_on_error=False)
        self.assertEqual("1", self.text("reached"))

    def test_an_interrupt_stops_a_build_whose_bar_updates_in_place(self):
        os.mkfifo("endless")
        with subprocess.Popen("{ echo '>r'; yes ACGTTGCATGCCGATTAGC; } > endless", shell=True):
            request = self.client.execute("kept = fromSequences('C' * 33)\nbuild('endless', to: 'out')")
            shown = self.published(
                request, until=lambda m: m["type"] == "update_display_data" and "reading" in m["data"]["text/plain"]
            )
            self.assertEqual(1, len({m["transient"]["display_id"] for m in shown[1:]}))
            self.manager.interrupt_kernel()
            self.assertEqual("Interrupted", self.reply(request)["ename"])
        self.assertFalse(os.path.exists("out"))
        self.assertEqual("3", self.text("kept.total()"))

    def test_completion_help_and_completeness(self):
        self.run_cell("virus = fromSequences('A' * 31)")
        reply = self.reply(self.client.complete("'𝐚𝐚'; virus.jacc + 1", 16))
        self.assertEqual((["jaccard"], 12, 16), (reply["matches"], reply["cursor_start"], reply["cursor_end"]))
        self.assertIn("minCount:", self.reply(self.client.inspect("build('x', ", 11))["data"]["text/plain"])
        self.assertFalse(self.reply(self.client.inspect("zzz", 2))["found"])
        self.assertEqual({"status": "complete"}, self.reply(self.client.is_complete("1 + 1")))
        self.assertEqual("incomplete", self.reply(self.client.is_complete("if (x) {"))["status"])

    def test_input_is_asked_of_the_front_end(self):
        request = self.client.execute("System.in.newReader().readLine() * 2", allow_stdin=True)
        self.client.get_stdin_msg(timeout=WAIT)
        self.client.input("ab")
        self.assertEqual("abab", self.published(request)[-1]["data"]["text/plain"])
        self.assertEqual("error", self.run_cell("System.in.read()", allow_stdin=False)[1]["status"])

    def test_a_wrong_signature_is_not_run_and_does_no_harm(self):
        self.run_cell("signed = true")
        key, self.client.session.key = self.client.session.key, b"wrong"
        self.client.execute("signed = false")
        self.client.session.key = key
        self.client.shell_channel.socket.send_multipart([b"no", b"delimiter"])
        self.assertRaises(queue.Empty, self.client.get_shell_msg, timeout=1)
        self.assertEqual("true", self.text("signed"))


class Java(KernelCase):
    kernel = "kmerlab-java"

    def test_cells(self):
        self.assertIn("<table>", self.forms('var c = fromSequences("A".repeat(40));\nc')["text/html"])
        self.assertEqual(["total"], self.reply(self.client.complete("c.tot"))["matches"])
        self.assertIn("line 2: assert", self.run_cell("int i = 1;\nassert i == 2;")[1]["traceback"][-1])
        request = self.client.execute('System.out.println("go"); while (true) {}')
        self.published(request, until=lambda message: message["type"] == "stream")
        self.manager.interrupt_kernel()
        self.assertEqual("Interrupted", self.reply(request)["ename"])
        self.assertEqual("10", self.text("c.total()"))


class Restart(KernelCase):
    def test_temporary_collections_go(self):
        self.run_cell("c = fromSequences('A' * 31)")
        self.assertTrue(work_folders())
        self.manager.restart_kernel()
        self.client.wait_for_ready(timeout=WAIT)
        self.assertEqual([], work_folders())
        self.assertEqual("error", self.run_cell("c")[1]["status"])
