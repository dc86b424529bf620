//! The language server: the protocol, and the documents that are open.

mod complete;
mod cursor;
mod name;
mod position;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::Result;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};
use url::Url;

use crate::diagnostic::{Diagnostic, Severity, Source, Span};
use crate::model::{Disk, Files, Overlay};
use crate::solve::{Analysis, Solution, analyse};
use crate::study::check_variables;
use cursor::Cursor;

#[derive(Default)]
struct Server {
    /// The path of each open document, by its URI.
    open: BTreeMap<String, PathBuf>,
    texts: Overlay,
    /// One for each open document that no other includes.
    projects: Vec<Analysis>,
    /// The URIs that have been sent diagnostics, which must be cleared when they have none.
    diagnosed: BTreeSet<String>,
}

/// Serves until the client leaves. Gives whether it asked for a shutdown first.
pub fn serve() -> Result<bool> {
    let (mut input, mut output) = (std::io::stdin().lock(), std::io::stdout().lock());
    let (mut server, mut shut_down) = (Server::default(), false);
    while let Some(message) = Message::read(&mut input)? {
        let replies: Vec<Message> = match message {
            Message::Request(request) => {
                shut_down |= request.method == "shutdown";
                vec![server.answer(request).into()]
            }
            Message::Notification(notification) if notification.method == "exit" => break,
            Message::Notification(notification) => server.hear(&notification).unwrap_or_default(),
            Message::Response(_) => Vec::new(),
        };
        replies.iter().try_for_each(|reply| reply.write(&mut output))?;
    }
    Ok(shut_down)
}

/// The edits that put a document into the canonical layout, if it can be read.
fn formatting(source: &Source) -> Option<Value> {
    let formatted = crate::syntax::format(&source.text).ok()?;
    let range = position::range(source, 0..source.text.len());
    Some(Value::from_iter(
        (formatted != source.text).then(|| json!({ "range": range, "newText": formatted })),
    ))
}

impl Server {
    fn answer(&self, Request { id, method, params }: Request) -> Response {
        let cursor = || self.cursor(&params);
        let result = match method.as_str() {
            "initialize" => Some(json!({
                "capabilities": {
                    "textDocumentSync": { "openClose": true, "change": 1, "save": true },
                    "completionProvider": { "triggerCharacters": ["."] },
                    "hoverProvider": true,
                    "definitionProvider": true,
                    "documentFormattingProvider": true,
                },
                "serverInfo": { "name": "anchorcalc", "version": env!("CARGO_PKG_VERSION") },
            })),
            "shutdown" => None,
            "textDocument/completion" => cursor().map(|cursor| Value::Array(cursor.completions())),
            "textDocument/hover" => {
                let text = cursor().and_then(|cursor| cursor.hover());
                text.map(|text| json!({ "contents": { "kind": "markdown", "value": text } }))
            }
            "textDocument/definition" => {
                cursor().and_then(|cursor| Some(self.location(cursor.analysis, cursor.definition()?)))
            }
            "textDocument/formatting" => cursor().and_then(|cursor| formatting(cursor.source())),
            _ => {
                let message = format!("`{method}` is not supported");
                return Response::new_err(id, ErrorCode::MethodNotFound as i32, message);
            }
        };
        Response::new_ok(id, result)
    }

    fn hear(&mut self, Notification { method, params }: &Notification) -> Option<Vec<Message>> {
        let uri = params["textDocument"]["uri"].as_str()?;
        // A document that has not been saved has no path, so its URI stands in for one.
        let path = Url::parse(uri).ok().and_then(|url| url.to_file_path().ok()).unwrap_or_else(|| uri.into());
        let text = match method.as_str() {
            "textDocument/didOpen" => params["textDocument"]["text"].as_str(),
            "textDocument/didChange" => params["contentChanges"].as_array()?.last()?["text"].as_str(),
            "textDocument/didSave" => None,
            "textDocument/didClose" => {
                self.texts.0.remove(&Disk.identity(&self.open.remove(uri)?));
                None
            }
            _ => return None,
        };
        if let Some(text) = text {
            self.texts.insert(&path, text.into());
            self.open.insert(uri.to_owned(), path);
        }
        self.projects = self.open.values().map(|path| self.analyse(path)).collect();
        let included: BTreeSet<PathBuf> = self
            .projects
            .iter()
            .flat_map(|project| project.paths.iter().skip(1))
            .map(|path| Disk.identity(path))
            .collect();
        // Files that include each other are both kept, so that the cycle is reported.
        self.projects.retain(|project| {
            project.partial.is_none()
                || !project.paths.iter().take(1).any(|path| included.contains(&Disk.identity(path)))
        });
        Some(self.publish())
    }

    fn analyse(&self, path: &Path) -> Analysis {
        let mut analysis = analyse(&self.texts, path, &[]);
        if let Some(solution) = analysis.partial.as_mut().filter(|_| analysis.errors.is_empty()) {
            analysis.errors.extend(check_variables(solution).err().into_iter().flatten());
        }
        analysis
    }

    fn uri(&self, path: &Path) -> String {
        let identity = Disk.identity(path);
        let open =
            self.open.iter().find(|(_, open)| Disk.identity(open) == identity).map(|(uri, _)| uri.clone());
        open.or_else(|| Url::from_file_path(&identity).ok().map(String::from)).unwrap_or_default()
    }

    fn location(&self, analysis: &Analysis, span: Span) -> Value {
        let source = analysis.sources.file(span.file);
        json!({ "uri": self.uri(&source.path), "range": position::range(source, span.range()) })
    }

    fn diagnostic(&self, analysis: &Analysis, diagnostic: &Diagnostic) -> (String, Value) {
        let nowhere = Source::new(analysis.paths.first().cloned().unwrap_or_default(), String::new());
        let (source, span) = diagnostic
            .span()
            .map_or((&nowhere, Span::default()), |span| (analysis.sources.file(span.file), span));
        let related = diagnostic
            .labels
            .iter()
            .skip(1)
            .map(|(span, text)| json!({ "location": self.location(analysis, *span), "message": text }));
        let value = json!({
            "range": position::range(source, span.range()),
            "severity": if diagnostic.severity == Severity::Error { 1 } else { 2 },
            "source": "anchorcalc",
            "message": diagnostic.help.iter().fold(diagnostic.message.clone(), |text, help| format!("{text}\n{help}")),
            "relatedInformation": related.collect::<Vec<_>>(),
        });
        (self.uri(&source.path), value)
    }

    fn publish(&mut self) -> Vec<Message> {
        let mut by_uri: BTreeMap<String, Vec<Value>> =
            self.diagnosed.iter().chain(self.open.keys()).map(|uri| (uri.clone(), Vec::new())).collect();
        for analysis in &self.projects {
            let mut found = analysis.errors.clone();
            found.extend(analysis.partial.iter().flat_map(Solution::warning_diagnostics));
            for (uri, value) in found
                .iter()
                .take(crate::limits::ERRORS)
                .map(|diagnostic| self.diagnostic(analysis, diagnostic))
            {
                let values = by_uri.entry(uri).or_default();
                values.extend((!values.contains(&value)).then_some(value));
            }
        }
        self.diagnosed =
            by_uri.iter().filter(|(_, values)| !values.is_empty()).map(|(uri, _)| uri.clone()).collect();
        let notice = |(uri, values): (String, Vec<Value>)| {
            Notification::new(
                "textDocument/publishDiagnostics".to_owned(),
                json!({ "uri": uri, "diagnostics": values }),
            )
            .into()
        };
        by_uri.into_iter().map(notice).collect()
    }

    fn cursor(&self, params: &Value) -> Option<Cursor<'_>> {
        let identity = Disk.identity(self.open.get(params["textDocument"]["uri"].as_str()?)?);
        self.projects.iter().find_map(|analysis| {
            let file =
                analysis.sources.0.iter().position(|source| Disk.identity(&source.path) == identity)? as u32;
            Some(Cursor {
                analysis,
                file,
                offset: position::offset(analysis.sources.file(file), &params["position"]),
            })
        })
    }
}
