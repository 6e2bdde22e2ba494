export { generateMetadata, ReportPage as default } from '@/app/_features/report/report-page';
