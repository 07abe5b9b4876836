import type { Definitions } from './definition.js';

export const transferFindings = {
  'ftp-address': {
    severity: 'error',
    zh: ['--ftp 的地址无法使用。', '请写成 ftp://用户名@主机:端口 或 ftps://用户名@主机:端口，后面不带目录。'],
    en: [
      'The --ftp address cannot be used.',
      'Write it as ftp://user@host:port or ftps://user@host:port, with no folder after it.',
    ],
  },
  'wsdl-address': {
    severity: 'error',
    zh: ['--wsdl 的地址无法使用。', '请填写接收方提供的 http:// 或 https:// 地址，其中不带用户名和密码。'],
    en: [
      'The --wsdl address cannot be used.',
      'Give the http:// or https:// address that the receiver supplied, with no user name or password in it.',
    ],
  },
  'send-file-unusable': {
    severity: 'error',
    zh: ['无法读取 {file}：{detail}', '请确认文件是否存在、类型是否正确、是否被其他程序占用。'],
    en: ['Cannot read {file}: {detail}', 'Check that the file exists, is of the right kind and is not in use.'],
  },
  'send-value-missing': {
    severity: 'error',
    zh: [
      '报送需要“{field}”，但没有取到 {names}。',
      '请用 --sender、--source-system 或 --fonds 给出，或在包内补全后重新生成。',
    ],
    en: [
      'The receiver needs “{field}”, but there is no value for {names}.',
      'Give it with --sender, --source-system or --fonds, or fill it in and build the package again.',
    ],
  },
  'send-value-unusable': {
    severity: 'error',
    zh: ['“{field}”的值“{value}”含有不能报送的字符。', '请去掉控制字符；用作目录或文件名的值也不能含有斜杠。'],
    en: [
      'The value “{value}” for “{field}” holds a character that cannot be sent.',
      'Remove control characters, and slashes from a value that names a folder or file.',
    ],
  },
  'send-name-disagrees': {
    severity: 'error',
    zh: ['包名 {name} 中的{field}是“{named}”，包内却是“{value}”。', '请改正有误的一方，重新生成后再报送。'],
    en: [
      'The name {name} gives {field} as “{named}”, but the package holds “{value}”.',
      'Correct whichever is wrong and build the package again.',
    ],
  },
  'send-id-unknown': {
    severity: 'error',
    zh: ['看不出“{value}”是哪一种包的名称。', '请填写报送时的包名，不带 .zip。'],
    en: [
      '“{value}” is not the name of a known kind of package.',
      'Give the name of the package as sent, without .zip.',
    ],
  },
  'send-in-progress': {
    severity: 'error',
    zh: ['另一个进程正在报送这个包。', '请等它结束。确实没有在报送时，删除 {file}。'],
    en: ['Another process is sending this package.', 'Wait for it to end. If none is running, delete {file}.'],
  },
  'send-package-changed': {
    severity: 'error',
    zh: ['{file} 在上传期间被改动，没有通知接收方。', '请在文件不再变动后重新报送。'],
    en: ['{file} changed during the upload and was not announced.', 'Send it again once nothing is writing to it.'],
  },
  'send-name-used': {
    severity: 'error',
    zh: ['{time} 已用 {name} 这个包名报送过内容不同的包。', '包名必须唯一：请用 --serial 换一个流水号重新生成。'],
    en: [
      'A package with other content was announced as {name} at {time}.',
      'Names must be unique: build the package again with another --serial.',
    ],
  },
  'receipt-unreadable': {
    severity: 'error',
    zh: [
      '回执 {file} 已损坏或版本不符，无法判断是否报送过。',
      '请先用 dangqiao status 或向接收方核实，再移走这份回执。',
    ],
    en: [
      'The receipt {file} is damaged or of another version, so what was sent is unknown.',
      'Check with dangqiao status or with the receiver, then move the receipt away.',
    ],
  },
  'receipt-unwritable': {
    severity: 'error',
    zh: ['无法写入回执 {file}：{detail}', '请用 --receipts 指定一个可写的文件夹。'],
    en: ['Cannot write the receipt {file}: {detail}', 'Name a writable folder with --receipts.'],
  },
  'server-unreachable': {
    severity: 'error',
    zh: ['与 {server} 的连接失败或中断：{detail}', '请确认地址和网络正常后重新运行；已上传的部分会接着传。'],
    en: [
      'The connection to {server} failed or broke: {detail}',
      'Check the address and the network and run the command again; an upload resumes where it stopped.',
    ],
  },
  'server-untrusted': {
    severity: 'error',
    zh: [
      '无法与 {server} 建立可信的加密连接：{detail}',
      '请向接收方索取服务器证书或其 CA 证书，用 --ca 指定。不会改用明文连接。',
    ],
    en: [
      'No trusted encrypted connection to {server} could be made: {detail}',
      'Ask the receiver for the certificate of the server or its CA, and name it with --ca. Plain text is not tried.',
    ],
  },
  'server-old-tls': {
    severity: 'error',
    zh: [
      '{server} 只支持过时的 TLS 版本（1.1 或更早）：{detail}',
      '请接收方在服务器上启用 TLS 1.2。这与证书无关，--ca 无济于事；不会改用明文连接。',
    ],
    en: [
      '{server} offers only an old version of TLS (1.1 or earlier): {detail}',
      'Ask the receiver to switch on TLS 1.2. The certificate is not the cause, so --ca will not help. Plain text is not tried.',
    ],
  },
  'ftp-unencrypted': {
    severity: 'warning',
    zh: ['{server} 不提供加密，密码和数据以明文传输。', '如果必须加密，请把地址写成 ftps://。'],
    en: [
      '{server} offers no encryption: the password and the package travel in plain text.',
      'Write the address as ftps:// to insist on encryption.',
    ],
  },
  'ftp-login': {
    severity: 'error',
    zh: ['{server} 拒绝登录：{detail}', '请核对用户名和密码（DANGQIAO_FTP_PASSWORD）。'],
    en: ['{server} refused the login: {detail}', 'Check the user name and the password (DANGQIAO_FTP_PASSWORD).'],
  },
  'ftp-refused': {
    severity: 'error',
    zh: ['{server} 拒绝了上传：{detail}', '请接收方查看该账号的权限、剩余空间和加密设置。'],
    en: [
      '{server} refused the upload: {detail}',
      "Ask the receiver to check the account's permissions, the free space and the encryption settings.",
    ],
  },
  'ftp-size-differs': {
    severity: 'error',
    zh: [
      '上传后 {path} 应为 {expected} 字节，服务器报告的是 {actual}，因此没有通知接收方。',
      '请重新运行；仍然如此时，请接收方查看剩余空间，并允许该账号查询文件大小（SIZE）。',
    ],
    en: [
      '{path} should have {expected} bytes after the upload, but the server reports {actual}; it was not announced.',
      'Run the command again. If this persists, ask the receiver to check the free space and to allow SIZE.',
    ],
  },
  'ftp-file-exists': {
    severity: 'error',
    zh: [
      '服务器上已有 {path}（{actual} 字节），回执中却没有记录，可能已经报送过。',
      '请先用 dangqiao status 或向接收方核实；确需覆盖并报送时，加 --announce-again。',
    ],
    en: [
      'The server already holds {path} ({actual} bytes) and the receipt does not record it: it may have been sent.',
      'Check with dangqiao status or with the receiver. To replace and announce it, add --announce-again.',
    ],
  },
  'ftp-file-replaced': {
    severity: 'warning',
    zh: [
      '服务器上已有的 {path}（{actual} 字节）不能续传，将从头上传并覆盖它。',
      '如果那不是你先前上传的文件，请告知接收方。',
    ],
    en: [
      'The server holds a {path} ({actual} bytes) that cannot be resumed; it is replaced from the start.',
      'Tell the receiver if that file was not an earlier upload of yours.',
    ],
  },
  'wsdl-unusable': {
    severity: 'error',
    zh: ['{server} 不是可用的 WSDL：{detail}', '请核对地址，它通常以 ?wsdl 结尾。不会跟随重定向。'],
    en: [
      '{server} is not a usable WSDL: {detail}',
      'Check the address, which usually ends in ?wsdl. Redirects are not followed.',
    ],
  },
  'wsdl-foreign-import': {
    severity: 'error',
    zh: ['WSDL 依赖另一台主机上的 {value}，没有去读取。', '请接收方在同一地址上发布完整的 WSDL。'],
    en: [
      'The WSDL depends on {value}, which is on another host and was not fetched.',
      'Ask the receiver to publish the whole WSDL at one address.',
    ],
  },
  'wsdl-other-service': {
    severity: 'warning',
    zh: ['这种包应报送给 {service}，{server} 看起来不是这个服务。', '请核对 --wsdl 的地址。'],
    en: ['This kind of package goes to {service}, which {server} does not seem to be.', 'Check the --wsdl address.'],
  },
  'wsdl-operation-differs': {
    severity: 'error',
    zh: [
      '需要的方法是 {expected}，WSDL 提供的是 {actual}。',
      '请确认 --wsdl 指向 {service}；接收方的接口确有不同时，在自己的映射文件中改写 transfer。',
    ],
    en: [
      'The operation needed is {expected}, but the WSDL offers {actual}.',
      "Check that --wsdl names {service}. If the receiver's interface differs, override transfer in your own mapping.",
    ],
  },
  'wsdl-parameter-renamed': {
    severity: 'warning',
    zh: ['WSDL 没有参数 {expected}，它的值填入了同一位置的 {actual}。', '请向接收方确认二者含义相同。'],
    en: [
      'The WSDL has no parameter {expected}; its value goes to {actual}, which stands in its place.',
      'Confirm with the receiver that they mean the same.',
    ],
  },
  'service-refused': {
    severity: 'error',
    zh: ['接收方拒绝了 {operation}，答复是：{detail}', '请按答复处理或询问接收方，然后重新运行。'],
    en: [
      'The receiver refused {operation}, and answered: {detail}',
      'Act on the answer or ask the receiver, then run the command again.',
    ],
  },
  'announcement-unknown': {
    severity: 'error',
    zh: [
      '{name} 已上传，但不知道 {time} 发出的通知是否被接收：{detail}',
      '请先用 dangqiao status 或向接收方核实；确实没有收到时，加 --announce-again 重新运行。',
    ],
    en: [
      '{name} was uploaded, but it is unknown whether the announcement of {time} arrived: {detail}',
      'Check with dangqiao status or with the receiver. If it did not arrive, run again with --announce-again.',
    ],
  },
} as const satisfies Definitions;
