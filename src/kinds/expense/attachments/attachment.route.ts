import { found, Refusal } from '../../../common/refusal.js';
import type { Route } from '../../../plugins/plugin.js';
import { type AttachmentLinks, ATTACHMENTS_PATH } from './attachment-links.js';
import type { AttachmentRow } from './attachment-store.js';
import type { AttachmentService } from './attachment.service.js';
import { nameToSaveAs } from './file-types.js';

/** A PDF can hold scripts, so it is saved and not shown. */
function dispositionOf({ fileName, contentType }: AttachmentRow): string {
  const name = encodeURIComponent(nameToSaveAs(fileName, contentType)).replace(
    /['()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );
  return `${contentType.startsWith('image/') ? 'inline' : 'attachment'}; filename*=UTF-8''${name}`;
}

/** Files in a bucket pass through here too, so that they get these headers and their links stop at once. */
export function attachmentRoute(attachments: AttachmentService, links: AttachmentLinks): Route {
  return {
    method: 'GET',
    path: `${ATTACHMENTS_PATH}/:id`,
    async handle({ request, params }) {
      const attachment = found(await attachments.byId.find(params.id ?? ''), 'Attachment');
      if (!links.opens(new URL(request.url).searchParams, attachment)) {
        throw new Refusal('ACCESS_DENIED', 'This link has expired, or is not whole. Ask for the url again');
      }
      const content = found(await attachments.contentOf(attachment), 'Attachment');
      return new Response(content, {
        headers: {
          'content-type': attachment.contentType,
          'content-length': String(content.length),
          'content-disposition': dispositionOf(attachment),
          'content-security-policy': "default-src 'none'; sandbox",
          'x-content-type-options': 'nosniff',
          'cross-origin-resource-policy': 'cross-origin',
          'cache-control': 'private, no-store',
        },
      });
    },
  };
}
